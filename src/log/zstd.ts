import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const LEVEL = 3;

interface Zstd {
  readonly HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(pointer: number): void;
  _compressBound(size: number): number;
  _compress(to: number, room: number, from: number, size: number, level: number): number;
  _decompress(to: number, room: number, from: number, size: number): number;
}

/** The project's types have no DOM, which is where TypeScript keeps these. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: object };
};

let loaded: Zstd | undefined;

/** The package's own entry loads asynchronously, and a dry-run cannot wait. Emscripten's hook does it at once. */
export function loadZstd(): Zstd {
  if (loaded) return loaded;
  const load = createRequire(import.meta.url);
  const binary = readFileSync(load.resolve("@foxglove/wasm-zstd/dist/wasm-zstd.wasm"));
  const fillIn = load("@foxglove/wasm-zstd/dist/wasm-zstd.js") as (module: object) => unknown;
  const module = {
    instantiateWasm(imports: object, receive: (instance: object) => void): object {
      const instance = new WebAssembly.Instance(new WebAssembly.Module(binary), imports);
      receive(instance);
      return instance.exports;
    },
  };
  fillIn(module);
  return (loaded = module as unknown as Zstd);
}

export function compress(data: Uint8Array): Buffer {
  const zstd = loadZstd();
  const room = zstd._compressBound(data.length);
  const from = zstd._malloc(data.length + room);
  try {
    const to = from + data.length;
    if (from !== 0) zstd.HEAPU8.set(data, from);
    const size = from === 0 ? -1 : zstd._compress(to, room, from, data.length, LEVEL);
    if (size < 0) throw new Error("zstd has run out of memory");
    return Buffer.from(zstd.HEAPU8.subarray(to, to + size));
  } finally {
    zstd._free(from);
  }
}

/** Undefined if the data is not zstd, or would come to more than `size` bytes. */
export function decompress(data: Uint8Array, size: number): Buffer | undefined {
  const unpacked = peek(data, size);
  return unpacked && Buffer.from(unpacked);
}

let workspace = { pointer: 0, size: 0 };

/** As `decompress`, without the copy. What it gives is good only until anything here is next called. */
export function peek(data: Uint8Array, size: number): Buffer | undefined {
  const zstd = loadZstd();
  const wanted = data.length + size;
  if (workspace.size < wanted) {
    zstd._free(workspace.pointer);
    const pointer = zstd._malloc(wanted);
    workspace = { pointer, size: pointer === 0 ? 0 : wanted };
  }
  const { pointer: from } = workspace;
  if (from === 0) return undefined;
  zstd.HEAPU8.set(data, from);
  const length = zstd._decompress(from + data.length, size, from, data.length);
  return length < 0 ? undefined : Buffer.from(zstd.HEAPU8.buffer, from + data.length, length);
}
