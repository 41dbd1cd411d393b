import { html, nothing, type TemplateResult } from "lit-html";
import { addressOf, embedCodeOf, LinkFields } from "../library/link-fields";
import { makeShortLink } from "../library/short";
import { rememberLink, type ShortLink } from "../library/store";
import { holdsAttempt } from "../model/attempt";
import type { Dialogs } from "../ui/dialogs";
import { checkbox } from "../ui/fields";
import { messageOf, number } from "../ui/format";
import { focusSoon } from "../ui/page";
import type { LiveAnswer } from "../worker/live";
import { toFragment } from "./private";

/** Chat and mail programs start to cut links at about this length, and browsers refuse them at the second. */
const [longLink, longestLink] = [2000, 2_000_000];

export async function showShare(live: LiveAnswer, dialogs: Dialogs): Promise<void> {
  const scenario = await live.soonSnapshot();
  const fragment = await toFragment(scenario);
  const fields = new LinkFields(dialogs.repaint);
  const state: { short?: ShortLink; problem?: string; isBusy?: boolean; asExercise: boolean } = {
    asExercise: false,
  };
  const set = (change: Partial<typeof state>): void => {
    Object.assign(state, change);
    dialogs.repaint();
  };
  const store = async (): Promise<void> => {
    if (state.isBusy) return;
    set({ isBusy: true, problem: undefined });
    try {
      const short = await makeShortLink(scenario);
      set({ short });
      focusSoon("[aria-label='Copy: Short link']");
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
    const { short, asExercise } = state;
    const query = asExercise ? "?try" : "";
    const kind = holdsAttempt(scenario)
      ? html`<p>These links hold your own work. They open on your picks, with the answer hidden.</p>`
      : checkbox("Open as an exercise, with the answer hidden", asExercise, (asExercise) =>
          set({ asExercise }),
        );
    return html`${kind}
      <h3>Short link</h3>
      <p class="note">Stores a snapshot on this server, for anyone who has the link. My scenarios offers it again, and can delete it.</p>
      ${
        short
          ? html`${fields.view("Short link", addressOf(short, asExercise))}
            <details><summary>Embed it in a page</summary>${fields.view("HTML to embed", embedCodeOf(short, asExercise))}</details>`
          : html`<button class="primary" aria-busy=${!!state.isBusy} @click=${store}>Make a short link</button>`
      }
      ${state.problem && html`<p class="notice" role="alert">${state.problem}</p>`}
      <h3>Private link</h3>
      <p class="note">Carries the whole scenario in the link itself. Nothing is stored, and the server never sees it.</p>
      ${fragment.length < longestLink ? fields.view("Private link", `${location.origin}/${query}${fragment}`) : nothing}
      ${
        fragment.length > longLink
          ? html`<p class="notice">This link is long, at ${number(fragment.length)} characters.
            ${fragment.length < longestLink ? "Some mail and chat programs cut such links." : "No browser opens it; send the file instead."}</p>`
          : nothing
      }`;
  };
  dialogs.show({ title: "Share", body });
}
