const storageIsOff =
  "The browser does not let this page use its storage. A private window or a setting may forbid it";
const fileIsGone = "The file could not be read. It may have been moved or changed: choose it again";

/** By the names of the browser's own errors, whose messages are for programmers and differ in each browser. */
const wordsByName: Record<string, string> = {
  QuotaExceededError: "The disk is full, or the browser allows this site no more of it",
  SecurityError: storageIsOff,
  InvalidStateError: "The browser’s storage is closed. Reload the page, and not in a private window",
  UnknownError: "The browser’s storage has failed. Restart the browser, and check that the disk is not full",
  VersionError: "A newer Twinpath has used this browser’s storage. Reload the page",
  NotReadableError: fileIsGone,
  NotFoundError: fileIsGone,
  TimeoutError: "The server took too long to answer",
  AbortError: "The browser broke it off. Try again",
  EncodingError: "The browser could not draw the picture",
  SyntaxError: "What arrived is damaged, or is the page of a proxy",
  CompileError: "What arrived is damaged, or this browser is too old for it",
};

/** These come as a TypeError or a RangeError, like a mistake in the program. Only the message tells them apart. */
const wordsByMessage: [RegExp, string][] = [
  [
    /failed to fetch|networkerror|network error|load failed|network connection|internet connection|imported module|importing a module/i,
    "The server cannot be reached. Check your connection",
  ],
  [/mime type/i, "A proxy or a sign-in page answered instead of the server"],
  [
    /out of memory|allocation failed|could not allocate|invalid string length/i,
    "The browser has run out of memory",
  ],
];

/** Twinpath throws a plain Error, in words for its user. Any other kind comes from the browser, and is put into such words. */
export function plainWords(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.name === "Error") return error.message;
  return (
    wordsByName[error.name] ??
    wordsByMessage.find(([pattern]) => pattern.test(error.message))?.[1] ??
    `Something went wrong in Twinpath. If it happens again, reload the page and report this: ${error.message}`
  );
}
