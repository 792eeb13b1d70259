// Inside a worker: one instance of the core, with at most one open model.

import type { Failure } from "../api/error.js";
import type { Source } from "../api/input.js";
import createCore, { type Core, type Session } from "../core.js";
import type { Advance, Message, Request, Response } from "./protocol.js";

let core: Core;
let session: Session;

class Refusal {
  constructor(readonly failure: Failure) {}
}

function unwrap<T>(envelope: string): T {
  const { value, error } = JSON.parse(envelope);
  if (error) throw new Refusal(error);
  return value;
}

function call<T>(name: string, parameters: object = {}, data: Source = ""): T {
  return unwrap(session.call(name, JSON.stringify(parameters), data));
}

function instantiate(module: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    createCore({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

function advance(replies: Message[], wanted: number): Advance {
  for (const reply of replies) call("give", {}, reply);
  const tasks: Message[] = [];
  while (tasks.length < wanted && call("take")) tasks.push(session.message().slice());
  return { tasks, ...call<Omit<Advance, "tasks">>("status") };
}

async function perform(request: Request, post: (response: Response) => void): Promise<unknown> {
  switch (request.type) {
    case "open": {
      const { source, name = "", files = {} } = request.model;
      core ??= await instantiate(request.core);
      session = new core.Session();
      session.watch((loaded) => post({ loaded: JSON.parse(loaded) }));
      for (const [file, content] of Object.entries(files)) session.addFile(file, content);
      return call("open", { name, settings: request.settings }, source);
    }
    case "call":
      return call(request.name, request.parameters, request.strategy);
    case "advance":
      return advance(request.replies, request.wanted);
    case "run":
      unwrap(session.run(request.task, (view) => post({ interim: view.slice() })));
      return session.message().slice();
    case "close":
      session.delete();
      return core.heapSize();
  }
}

export async function answer(request: Request, post: (response: Response) => void): Promise<void> {
  try {
    post({ value: await perform(request, post) });
  } catch (cause) {
    const message = `The solver failed (${cause}). Try again, or try a smaller model.`;
    post({
      error:
        cause instanceof Refusal ? cause.failure : { kind: "internal", message, location: null },
    });
  }
}
