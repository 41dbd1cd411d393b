import { html, nothing, type TemplateResult } from "lit-html";
import { makeShortLink } from "../library/short";
import { rememberLink, type ShortLink } from "../library/store";
import type { Dialogs } from "../ui/dialogs";
import { checkbox } from "../ui/fields";
import { messageOf, number } from "../ui/format";
import type { LiveAnswer } from "../worker/live";
import { toFragment } from "./private";

/** Chat and mail programs start to cut links at about this length, and browsers refuse them at the second. */
const [longLink, longestLink] = [2000, 2_000_000];

/** Without HTTPS there is no clipboard, so a link is always there to select. */
function linkField(label: string, value: string): TemplateResult {
  const copy = async ({ target }: { target: HTMLButtonElement }): Promise<void> => {
    target.parentElement?.querySelector("input")?.select();
    const copied = await navigator.clipboard?.writeText(value).then(
      () => true,
      () => false,
    );
    target.textContent = copied || document.execCommand("copy") ? "Copied" : "Selected";
  };
  return html`<div class="link"><input readonly aria-label=${label} .value=${value} @focus=${({ target }: { target: HTMLInputElement }) => target.select()} />
    <button aria-label="Copy: ${label}" @click=${copy}>Copy</button></div>`;
}

export async function showShare(live: LiveAnswer, dialogs: Dialogs): Promise<void> {
  const scenario = await live.soonSnapshot();
  const fragment = await toFragment(scenario);
  const state: { short?: ShortLink; problem?: string; isBusy?: boolean; asExercise: boolean } = {
    asExercise: false,
  };
  const set = (change: Partial<typeof state>): void => {
    Object.assign(state, change);
    dialogs.repaint();
  };
  const store = async (): Promise<void> => {
    set({ isBusy: true, problem: undefined });
    try {
      const short = await makeShortLink(scenario);
      set({ short });
      await rememberLink(short).catch(() =>
        set({ problem: `This browser could not keep the link’s delete token: ${short.deleteToken}` }),
      );
    } catch (error) {
      set({
        problem: `No short link was made. ${messageOf(error)} The private link below works without saving anything.`,
      });
    }
    set({ isBusy: false });
  };
  const body = (): TemplateResult => {
    const query = state.asExercise ? "?try" : "";
    const url = state.short && state.short.url + query;
    const frame = `<iframe src="${url?.replace("/s/", "/embed/")}" width="900" height="560" title="Twinpath"></iframe>`;
    return html`<h3>Short link</h3>
      <p class="note">Stores a snapshot on this server, for anyone who has the link. You can delete it from My scenarios.</p>
      ${
        url
          ? html`${linkField("Short link", url)}<details><summary>Embed it in a page</summary>${linkField("HTML to embed", frame)}</details>`
          : html`<button class="primary" ?disabled=${state.isBusy} @click=${store}>Make a short link</button>`
      }
      ${state.problem && html`<p class="notice" role="alert">${state.problem}</p>`}
      <h3>Private link</h3>
      <p class="note">Carries the whole scenario in the link itself. Nothing is stored, and the server never sees it.</p>
      ${fragment.length < longestLink ? linkField("Private link", `${location.origin}/${query}${fragment}`) : nothing}
      ${
        fragment.length > longLink
          ? html`<p class="notice">This link is long, at ${number(fragment.length)} characters.
            ${fragment.length < longestLink ? "Some mail and chat programs cut such links." : "No browser opens it; send the file instead."}</p>`
          : nothing
      }
      ${checkbox("Open as an exercise, with the answer hidden", state.asExercise, (asExercise) => set({ asExercise }))}`;
  };
  dialogs.show({ title: "Share", body });
}
