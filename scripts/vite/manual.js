import { Marked } from "marked";

// The page carries neither the pictures nor the other pages of the manual, and has the only first-level heading.
const markdown = new Marked({
  renderer: {
    image: () => "",
    link({ tokens }) {
      return this.parser.parseInline(tokens);
    },
    heading({ tokens, depth }) {
      return `<h${depth + 1}>${this.parser.parseInline(tokens)}</h${depth + 1}>`;
    },
  },
});

/** A passage that makes no sense without its pictures is marked so. */
const PICTURES = /<!-- pictures -->.*?<!-- end of pictures -->/gs;

/**
 * Lets the page import a page of the manual as HTML.
 * @returns {import("vite").Plugin}
 */
export function manual() {
  return {
    name: "manual",
    transform(text, path) {
      return path.endsWith(".md")
        ? `export default ${JSON.stringify(markdown.parse(text.replace(PICTURES, "")))};`
        : null;
    },
  };
}
