interface Linked {
  /** Indexes of earlier nodes. */
  readonly inputs: readonly number[];
}

/** In units of one box. */
export interface Place {
  readonly row: number;
  readonly lane: number;
}

/** Each source sits just above the first step that reads it, and each separate query below the one before. */
function rowsOf(nodes: readonly Linked[]): number[] {
  const rows: number[] = [];
  const roots = nodes.map((_, id) => id);
  const rootOf = (id: number): number => (roots[id] === id ? id : rootOf(roots[id]!));
  nodes.forEach(({ inputs }, id) => {
    rows[id] = Math.max(-1, ...inputs.map((input) => rows[input]!)) + 1;
    for (const input of inputs) roots[rootOf(input)] = id;
  });
  for (let id = nodes.length - 1; id >= 0; id--) {
    const readers = nodes.flatMap(({ inputs }, reader) => (inputs.includes(id) ? rows[reader]! : []));
    if (readers.length) rows[id] = Math.min(...readers) - 1;
  }
  let top = 0;
  const placed = [...rows];
  for (const root of new Set(nodes.map((_, id) => rootOf(id)))) {
    const members = nodes.flatMap((_, id) => (rootOf(id) === root ? id : []));
    for (const id of members) placed[id] = rows[id]! + top;
    top = Math.max(...members.map((id) => placed[id]!)) + 1;
  }
  return placed;
}

/** Lays a plan out from the top down. No box hides another, or lies in the way of an arrow that passes its row. */
export function layOut(nodes: readonly Linked[]): Place[] {
  const rows = rowsOf(nodes);
  const places: Place[] = [];
  const taken: number[][] = [];
  nodes.forEach(({ inputs }, id) => {
    const row = rows[id]!;
    const lastReader = Math.max(row + 1, ...nodes.flatMap((node, at) => (node.inputs.includes(id) ? rows[at]! : [])));
    const crossed = Array.from({ length: lastReader - row }, (_, below) => (taken[row + below] ??= []));
    const lanes = inputs.map((input) => places[input]!.lane);
    let lane = lanes.length ? Math.round(Math.min(...lanes) + Math.max(...lanes)) / 2 : 0;
    while (crossed.some((others) => others.some((other) => Math.abs(other - lane) < 1))) lane += 0.5;
    for (const others of crossed) others.push(lane);
    places[id] = { row, lane };
  });
  return places;
}
