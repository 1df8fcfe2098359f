// The copy language: a string of a and b, twice. It is not context-free. Model-written.
version 1

tree start in start: s { ε }

// Only the inner s takes an adjunction, so both halves grow at their right ends.
tree copy_a in copy: s @NA { a$  s { s*  a$ } }
tree copy_b in copy: s @NA { b$  s { s*  b$ } }
