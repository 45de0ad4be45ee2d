// Windows' paths and drives, on any system: `path.win32` over a stand-in file system.
import { beforeEach, expect, test, vi } from "vitest";
import { findModels } from "../../../src/node/find-models.js";
import { refuseSameFile, writeWhole } from "../../../src/node/output-file.js";

const disk = await vi.hoisted(async () => {
  const { win32 } = await import("node:path");
  const full = (path) => win32.resolve("C:\\work", path);
  const state = {
    win32,
    full,
    /** By full path. */
    files: new Map(),
    numbersFiles: true,
    resolvesPaths: true,
    key: (path) => full(path).toLowerCase(),
    fail(code) {
      throw Object.assign(new Error(code), { code, syscall: "stand-in" });
    },
    below(folder) {
      const start = state.key(folder).replace(/\\?$/, "\\");
      return [...state.files.keys()].flatMap((file) =>
        state.key(file).startsWith(start) ? file.slice(start.length) : [],
      );
    },
    async stat(path) {
      const at = [...state.files.keys()].map(state.key).indexOf(state.key(path));
      if (at < 0 && state.below(path).length === 0) state.fail("ENOENT");
      return {
        isFile: () => at >= 0,
        isDirectory: () => at < 0,
        dev: 1n,
        ino: BigInt(state.numbersFiles ? at + 1 : 0),
      };
    },
  };
  return state;
});

vi.mock("node:path", () => ({ ...disk.win32, resolve: disk.full }));
vi.mock("node:fs", () => ({
  constants: {},
  rmSync: (path) => disk.files.delete(path),
  writeFileSync: (path, text) => disk.files.set(path, text),
  realpath: (path, done) => disk.stat(path).then(() => done(null, disk.full(path)), done),
}));
vi.mock("node:fs/promises", () => ({
  stat: disk.stat,
  lstat: disk.stat,
  realpath: async (path) => (disk.resolvesPaths ? disk.stat(path).then(() => disk.full(path)) : disk.fail("EISDIR")),
  readlink: async () => disk.fail("EINVAL"),
  readdir: async (folder) =>
    [...new Set(disk.below(folder).map((name) => name.split("\\")[0]))].map((name) => ({
      name,
      isDirectory: () => !disk.below(folder).includes(name),
      isSymbolicLink: () => false,
    })),
  open: async (path) => ({ writeFile: async (chunk) => disk.files.set(path, String(chunk)), close: async () => {} }),
  rename: async (from, to) => disk.files.set(to, disk.files.get(from)).delete(from),
}));
vi.mock("tinyglobby", () => ({
  glob: async (pattern, { cwd }) => {
    const matcher = new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", "[^/]*")}$`, "i");
    return disk
      .below(cwd)
      .map((name) => name.replaceAll("\\", "/"))
      .filter((name) => matcher.test(name));
  },
}));

beforeEach(() => {
  const files = [
    "\\\\nas\\bim\\a.ifc",
    "\\\\nas\\bim\\Tower\\b.ifc",
    "C:\\nas\\bim\\c.ifc",
    "C:\\work\\d.ifc",
    "R:\\in\\e.ifc",
    "R:\\in\\f.ifc",
  ];
  Object.assign(disk, { files: new Map(files.map((file) => [file, ""])), numbersFiles: true, resolvesPaths: true });
});

test.each([
  ["\\\\nas\\bim\\*.ifc", "\\\\nas\\bim\\a.ifc", "a.ifc"],
  ["//nas/bim/*.ifc", "\\\\nas\\bim\\a.ifc", "a.ifc"],
  ["\\\\nas\\bim\\Tower\\*.ifc", "\\\\nas\\bim\\Tower\\b.ifc", "b.ifc"],
  ["\\\\nas\\bim\\T*\\*.ifc", "\\\\nas\\bim\\Tower\\b.ifc", "Tower\\b.ifc"],
  ["C:\\w*\\*.ifc", "C:\\work\\d.ifc", "work\\d.ifc"],
  ["*.ifc", "d.ifc", "d.ifc"],
])("the pattern %s finds %s", async (pattern, path, name) => {
  expect(await findModels([pattern])).toEqual([{ path, name, searched: true }]);
});

test.each([true, false])(
  "a drive without inodes tells files apart by path (it resolves paths: %s)",
  async (resolvesPaths) => {
    Object.assign(disk, { numbersFiles: false, resolvesPaths });
    await expect(refuseSameFile("R:\\in\\e.ifc", "R:\\in\\f.ifc")).resolves.toBeUndefined();
    await expect(refuseSameFile("R:\\in\\e.ifc", "r:/IN/../in/E.ifc")).rejects.toThrow(/also the input/);
  },
);

test("a RAM disk, on which Windows resolves no path, is searched and written to", async () => {
  disk.resolvesPaths = false;
  expect((await findModels(["R:\\"])).map(({ path, fault }) => fault ?? path)).toEqual([
    "R:\\in\\e.ifc",
    "R:\\in\\f.ifc",
  ]);
  await writeWhole("R:\\in\\new.ifcxml", (write) => write(Buffer.from("written")));
  expect(disk.below("R:\\in")).toEqual(["e.ifc", "f.ifc", "new.ifcxml"]);
  expect(disk.files.get("R:\\in\\new.ifcxml")).toBe("written");
  await expect(writeWhole("R:\\none\\a.ifc", async () => {})).rejects.toThrow(/no such file or folder/);
});
