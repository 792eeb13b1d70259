// What a view shows while the core has no answer for it.

export function Pending({ error }: { error: string | undefined }) {
  return error ? (
    <p role="alert" class="error">
      {error}
    </p>
  ) : (
    <p class="hint">Computing…</p>
  );
}
