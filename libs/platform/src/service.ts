/** The API or the worker, once it has started. */
export interface RunningService {
  isReady(): Promise<boolean>;
  /** Finishes what is under way, then lets go of everything. */
  stop(): Promise<void>;
}

/** For the `catch` of a `listen`: says which setting to change. */
export function explainListenFailure(setting: string, port: number): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code === 'EADDRINUSE')
      throw new Error(`Port ${port} is in use: stop what is using it, or set ${setting}`);
    if (error.code === 'EACCES') throw new Error(`This user may not listen on port ${port}: set ${setting}`);
    throw new Error(`Cannot listen on port ${port} (${error.code ?? error.message}): check HOST and ${setting}`);
  };
}
