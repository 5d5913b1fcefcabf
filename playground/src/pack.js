// Many files as one: a line of JSON with their names and sizes, and then their bytes.

export async function pack(files) {
  const index = files.map(([name, content]) => [name, new Blob([content]).size]);
  const parts = [`${JSON.stringify(index)}\n`, ...files.map(([, content]) => content)];
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

export function unpack(bytes) {
  let end = bytes.indexOf(10) + 1;
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return new Map(index.map(([name, size]) => [name, bytes.subarray(end, (end += size))]));
}
