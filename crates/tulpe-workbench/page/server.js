// The routes, and what they answer.

/**
 * @typedef {{title: string, svg: string, latex: string, classes?: {name: string, nodes: number[]}[]}} Figure
 * @typedef {{word: number, tree?: string, head?: number}} Fact
 * @typedef {{fact: Fact, claim: string}} Claim
 * @typedef {{line: number, sentence: string, settings: Record<string, string>, found: boolean, fault: string?}} KeptVerdict
 * @typedef {{sentence: string, counts: string[], lost: string[], gained: string[]}} Change
 * @typedef {{status: string, verdicts: Verdict[], suites: {changes: Change[]?, renamed: string[][]?}[], kept: KeptVerdict[]?,
 *   treebank: string?, errors: string[], warnings: string[]}} TestReport
 * @typedef {{message: string, details: string[], figures: Figure[]}} Finding
 * @typedef {{stage: string, summary: string, findings: Finding[]}} Explanation
 * @typedef {{total: number, found: number, lines: {text: string, used: boolean}[]}} Listing
 * @typedef {{section: string, line: number, sentence: string, axiom: string?, formalism: string?, distance: number?, k: number?,
 *   grammatical: boolean, parsed: boolean, fault: string?, known_failure: string?, bad_line: boolean}} Verdict
 * @typedef {{name: string, version: number, problems: string?, warnings: string[], bundled: string[], sets: number?, has_classes: boolean, has_suite: boolean, has_kept: boolean,
 *   treebank: string?, examples: string[], formalisms: string[], formalism: string, k: number?, distance: number?, axiom: string?}} Grammar
 * @typedef {{version: number, kept: "this" | "other" | null, chosen: Claim[], tokens: string[], words: string[], warnings: string[], count: string, total: string, message: string?, log_prob: number?, figures: Figure[], explanation: Explanation?}} Analysis
 * @typedef {object} Routes
 * @property {Grammar} grammar
 * @property {{version: number}} version
 * @property {{errors: number, warnings: number, report: string}} check
 * @property {{names: string[]}} features
 * @property {Analysis} parse
 * @property {{choices: (Claim & {count: string, probability: number?})[]}} choices
 * @property {{message: string}} keep
 * @property {{steps: number, description: string, figures: Figure[]}} step
 * @property {{clauses: Listing, forest: Listing}} rcg
 * @property {{total: number, names: string[], has_families: boolean}} names
 * @property {{total: number, pages: number, figures: Figure[]}} trees
 * @property {{classes: {name: string, depth: number}[]}} classes
 * @property {{place: string, imports: string[], calls: string[], users: string[], is_fragment: boolean, total: number, pages: number, figures: Figure[]}} class
 * @property {TestReport} suite
 */

/**
 * Asks with the state of the page. Aborting stops the server's work too.
 * @template {keyof Routes} Route
 * @param {Route} route
 * @param {AbortSignal?} signal
 * @param {Record<string, string>} further What to send besides.
 * @returns {Promise<Routes[Route]>}
 */
export async function ask(route, signal = null, further = {}) {
  const method = route === "keep" ? "POST" : "GET";
  const query = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...further });
  const response = await fetch(`api/${route}?${query}`, { method, signal }).catch(() => {
    throw new Error("The server does not answer. Is `tulpe serve` still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}
