// The dialogs that a first visit does without. Other files import only their types, and get them from load.ts.
export { Preview } from "./preview/dialog";
export { withUpdate } from "./update";
