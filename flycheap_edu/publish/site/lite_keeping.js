// Keeps passes and written answers where JupyterLite cannot.
//
// It lends Python the browser's files only on HTTPS or localhost, and a room's own server is often neither. Then
// Python stays in its home folder, which is lost on a reload. So what the course writes there is stored here.

const NAME = `Fly Cheaply ${new URL("..", import.meta.url).pathname}`;
const STORE = "files";
const KEPT = /\/(\.flycheap-passes\.json|my-answers\/[^/]+)$/;

function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export async function keepFiles(FS) {
  const home = FS.cwd();
  const opening = indexedDB.open(NAME);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "path" });
  const database = await answer(opening);
  const store = (mode) => database.transaction(STORE, mode).objectStore(STORE);

  function write({ path, content }) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, content);
  }
  (await answer(store("readonly").getAll())).forEach(write);
  FS.writeFile(`${home}/.flycheap-lessons.json`, "{}"); // This marks a student's copy of the lessons.

  const otherTabs = new BroadcastChannel(NAME);
  otherTabs.onmessage = ({ data }) => write(data);

  // The course writes a file under another name, and renames it once it is whole.
  const rename = FS.rename;
  FS.rename = (from, path) => {
    rename(from, path);
    if (!path.startsWith(home) || !KEPT.test(path)) return;
    const file = { path, content: FS.readFile(path) };
    store("readwrite").put(file);
    otherTabs.postMessage(file);
  };
}
