import css from "@eslint/css";
import js from "@eslint/js";
import globals from "globals";

export default [
  { ...js.configs.recommended, files: ["**/*.js"] },
  { files: ["page/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["browser/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { ...css.configs.recommended, files: ["page/*.css"], language: "css/css" },
];
