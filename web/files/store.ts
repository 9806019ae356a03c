// The contents of the user's files, in IndexedDB. A draft holds only their ids.
const DATABASE = 'sparkflake-files';
const VERSION = 1;
const CONTENTS = 'contents';

export interface StoredFile {
  readonly id: string;
  readonly name: string;
  readonly content: Blob;
  readonly savedAt: number;
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(CONTENTS, { keyPath: 'id' });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Settles with the transaction, not the request: a full disk shows only when it commits, and then changes nothing. */
async function transact<Result>(mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest<Result>) {
  const database = await open();
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(CONTENTS, mode);
    const request = act(transaction.objectStore(CONTENTS));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

/** Newest first. A blob's bytes stay on disk until they are read. */
export async function storedFiles(): Promise<StoredFile[]> {
  const all = await transact<StoredFile[]>('readonly', (store) => store.getAll()).catch(() => []);
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

export async function storeFile(id: string, name: string, content: Blob): Promise<void> {
  await transact('readwrite', (store) => store.put({ id, name, content, savedAt: Date.now() } satisfies StoredFile));
}

export async function deleteStoredFile(id: string): Promise<void> {
  await transact('readwrite', (store) => store.delete(id));
}
