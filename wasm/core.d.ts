// The module that Emscripten makes of bindings.cpp. See src/api/session.hpp for the calls.

export interface Session {
  addFile(name: string, content: string | Uint8Array): void;
  watch(onLoading: (json: string) => void): void;
  call(name: string, parameters: string, data: string | Uint8Array): string;
  run(task: Uint8Array, onInterim: (view: Uint8Array) => void): string;
  /** A view of the core's memory, valid until the next call. */
  message(): Uint8Array;
  delete(): void;
}

export interface Core {
  Session: new () => Session;
  heapSize(): number;
}

export default function createCore(options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ): object;
}): Promise<Core>;
