import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { inFile } from './files';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const COPY_BYTES = 1024 * 1024;
const OWNER_ONLY = 0o600;

/** The system may take only a part of the bytes in one call, as it does when the disk fills. */
export function writeFully(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(descriptor, bytes, done, undefined, position === undefined ? null : position + done);
}

/** Follows symbolic links, even one to a file that does not exist yet. */
function targetOf(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync(file);
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(fs.realpathSync(dirname(file)), fs.readlinkSync(file))) : file;
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/**
 * A file that is written whole or not at all. The bytes go to a temporary file until `finish`, and that file is
 * removed however the program ends.
 */
export class ResultFile {
  private readonly existing?: fs.Stats;
  private readonly target: string;
  /** Absent for a device or a pipe, which is written directly. */
  private readonly temporary?: string;
  private readonly descriptor: number;
  private size = 0;
  private isWritten = false;

  /** `isPrivate` makes a new file readable by its owner alone. Throws at once if the file cannot be written. */
  constructor(
    private readonly file: string,
    isPrivate: boolean,
  ) {
    try {
      this.existing = fs.statSync(file, { throwIfNoEntry: false });
      if (this.existing && !this.existing.isFile()) {
        this.target = file;
        this.descriptor = fs.openSync(file, 'w');
        return;
      }
      this.target = targetOf(file);
      if (this.existing) fs.accessSync(this.target, fs.constants.W_OK);
      const folder = dirname(this.target);
      const isFolderLocked = this.existing && !succeeds(() => fs.accessSync(folder, fs.constants.W_OK));
      this.temporary = join(
        isFolderLocked ? tmpdir() : folder,
        `${basename(this.target).slice(0, 50)}.${randomBytes(4).toString('hex')}.partial`,
      );
      this.removeOnExit();
      this.descriptor = fs.openSync(this.temporary, 'wx+', isPrivate || this.existing ? OWNER_ONLY : 0o666);
    } catch (error) {
      throw inFile(error, file);
    }
  }

  write(bytes: Uint8Array): void {
    try {
      writeFully(this.descriptor, bytes);
    } catch (error) {
      throw inFile(error, this.file);
    }
    this.size += bytes.length;
    this.isWritten = true;
  }

  /** Puts the result in place. If `write` was never called, the file stays as it was. */
  finish(): void {
    const { temporary, descriptor } = this;
    if (!temporary || !this.isWritten) return;
    try {
      fs.fsyncSync(descriptor);
      if (this.existing && !this.takePermissions(this.existing, temporary)) return this.copyOverTarget();
      fs.closeSync(descriptor);
      fs.renameSync(temporary, this.target);
    } catch (error) {
      throw inFile(error, this.file);
    }
  }

  /** False where a rename would lose the file's other hard links, its owner or its Windows access list. */
  private takePermissions({ nlink, uid, gid, mode }: fs.Stats, temporary: string): boolean {
    if (nlink > 1 || process.platform === 'win32' || dirname(temporary) !== dirname(this.target))
      return false;
    return succeeds(() => {
      fs.fchownSync(this.descriptor, uid, gid);
      fs.fchmodSync(this.descriptor, mode & 0o7777);
    });
  }

  /** The part past the old end is written first, so that a full disk is found before any old byte is changed. */
  private copyOverTarget(): void {
    const target = fs.openSync(this.target, 'r+');
    const buffer = new Uint8Array(COPY_BYTES);
    const copy = (start: number, end: number): void => {
      for (let at = start; at < end; at += COPY_BYTES) {
        const length = fs.readSync(this.descriptor, buffer, 0, Math.min(COPY_BYTES, end - at), at);
        writeFully(target, buffer.subarray(0, length), at);
      }
    };
    const oldSize = fs.fstatSync(target).size;
    try {
      copy(oldSize, this.size);
    } catch (error) {
      fs.ftruncateSync(target, oldSize);
      throw error;
    }
    copy(0, Math.min(oldSize, this.size));
    fs.ftruncateSync(target, this.size);
    fs.fsyncSync(target);
    fs.closeSync(target);
  }

  private removeOnExit(): void {
    const remove = (): void => void (this.temporary && fs.rmSync(this.temporary, { force: true }));
    process.once('exit', remove);
    for (const signal of INTERRUPTS)
      process.once(signal, () => {
        remove();
        // Windows cannot raise SIGHUP again.
        process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
      });
  }
}
