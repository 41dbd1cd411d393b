interface LaunchQueue {
  setConsumer(consume: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

/** Hands on the files with which the system opened the installed app. The manifest lists their types. */
export function onLaunchWithFiles(take: (files: Promise<File[]>) => void): void {
  const { launchQueue } = window as { launchQueue?: LaunchQueue };
  launchQueue?.setConsumer(({ files }) => take(Promise.all(files.map((handle) => handle.getFile()))));
}
