/** A page of the manual as HTML, by a plug-in in `scripts/vite`. */
declare module "*.md" {
  const html: string;
  export default html;
}
