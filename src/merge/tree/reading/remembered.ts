/** Remembers what a function gave for each object, on the object itself: a large WeakMap slows the collector. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const slot = Symbol();
  return (key: Key & { [slot]?: Value }) => {
    key[slot] ??= compute(key);
    return key[slot];
  };
}
