// Everything that the workers are busy with, so that one bar shows it and one button stops it.
import { signal } from "@preact/signals";

export interface Task {
  label: string;
  /** From 0 to 1, where that is known. */
  fraction?: number;
  /** Whether it has lasted long enough to be worth showing. */
  shown: boolean;
  controller: AbortController;
}

export type Report = (progress: Partial<Omit<Task, "controller">>) => void;

const UNSEEN_MS = 300;

export const tasks = signal<Task[]>([]);

export async function track<T>(
  label: string,
  controller: AbortController,
  work: (signal: AbortSignal, report: Report) => Promise<T>,
): Promise<T> {
  const report: Report = (progress) => {
    tasks.value = tasks
      .peek()
      .map((task) => (task.controller === controller ? { ...task, ...progress } : task));
  };
  tasks.value = [...tasks.peek(), { label, shown: false, controller }];
  const timer = setTimeout(() => report({ shown: true }), UNSEEN_MS);
  try {
    return await work(controller.signal, report);
  } finally {
    clearTimeout(timer);
    tasks.value = tasks.peek().filter((task) => task.controller !== controller);
  }
}

/** A search keeps its best strategy. */
export function stopAll(): void {
  for (const { controller } of tasks.value) controller.abort();
}
