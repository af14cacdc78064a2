export interface Page<Item> {
  data: Item[];
  meta: { next_cursor: string | null };
}

/** Walks a whole list, a page at a time: `everyItem((cursor) => latchkey.listUsers({ cursor }))`. */
export async function* everyItem<Item>(list: (cursor?: string) => Promise<Page<Item>>): AsyncGenerator<Item> {
  let cursor: string | undefined;
  do {
    const { data, meta } = await list(cursor);
    yield* data;
    cursor = meta.next_cursor ?? undefined;
  } while (cursor);
}
