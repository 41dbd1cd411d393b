/** Makes the function to call after any change. The page follows at once, and the canvas at the next frame. */
export function repainter(renderPage: () => void, paintCanvas: () => void): () => void {
  let isPageDue = false;
  let isCanvasDue = false;
  const page = (): void => {
    isPageDue = false;
    renderPage();
  };
  const canvas = (): void => {
    isCanvasDue = false;
    paintCanvas();
  };
  return () => {
    if (!isPageDue) queueMicrotask(page);
    if (!isCanvasDue) requestAnimationFrame(canvas);
    isPageDue = true;
    isCanvasDue = true;
  };
}
