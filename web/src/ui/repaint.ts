/** In milliseconds. A page that answers within this seems to do so at once. */
const longestWait = 100;

export interface Repainter {
  /** To be called after any change. The page follows at once, and the canvas at the next frame. */
  repaint(): void;
  /** For a change that another is about to follow. A frame between the two would put off the second by a frame. */
  repaintWithNext(): void;
  /** Draws a change that is waiting for the next, if there is one. */
  stopWaiting(): void;
}

export function repainter(renderPage: () => void, paintCanvas: () => void): Repainter {
  let isPageDue = false;
  let isCanvasDue = false;
  let waiting: number | undefined;
  const page = (): void => {
    isPageDue = false;
    renderPage();
    if (waiting === undefined) return;
    clearTimeout(waiting);
    waiting = undefined;
    queueMicrotask(paintCanvas); // it has waited enough, and is ready when the frame comes
  };
  const canvas = (): void => {
    isCanvasDue = false;
    paintCanvas();
  };
  const repaint = (): void => {
    if (!isPageDue) queueMicrotask(page);
    if (!isCanvasDue) requestAnimationFrame(canvas);
    isPageDue = true;
    isCanvasDue = true;
  };
  const repaintWithNext = (): void => {
    waiting ??= setTimeout(repaint, longestWait);
  };
  const stopWaiting = (): void => {
    if (waiting !== undefined) repaint();
  };
  return { repaint, repaintWithNext, stopWaiting };
}
