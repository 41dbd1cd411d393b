import { App } from "./app";
import { listenToClipboard } from "./commands/clipboard";
import { listenToKeys } from "./commands/keyboard";
import { listenForFiles } from "./files/import";
import { openFromAddress } from "./share/address";

const app = new App();
listenToKeys(app);
if (!app.isEmbedded) {
  listenToClipboard(app);
  listenForFiles(app);
}
app.attempt(() => openFromAddress(app));
