/** A tree as plain data with offsets in the file, so that two trees can be compared. */
export function treeSnapshot(tree) {
  const withoutCycles = (key, value) =>
    key === 'piece' || key === 'parent' ? undefined : key === 'host' ? value?.start : value;
  return JSON.stringify({ starts: tree.starts, pieces: tree.pieces }, withoutCycles);
}

export const diagnosticsSnapshot = diagnostics =>
  diagnostics.map(({ start, end, code, severity, message, related }) => ({
    start,
    end,
    code,
    severity,
    message,
    related,
  }));
