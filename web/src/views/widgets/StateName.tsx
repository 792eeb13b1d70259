// A vertex's id, which may break after each variable of a PRISM state.

export function StateName({ id }: { id: string }) {
  return <>{id.split(/(?<=,)/).flatMap((part, i) => [part, <wbr key={`${i} ${part}`} />])}</>;
}
