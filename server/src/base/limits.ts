/** This tool's own limits, each far above real use. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;
/** These two keep two trees of a file, as a diff needs, within a 512 MB heap. */
export const MAX_TOKENS = 600_000;
export const MAX_DEFINITIONS = 50_000;
export const MAX_TYPE_NESTING = 32;
export const MAX_FINDINGS_PER_FILE = 1000;
export const ENGINE_TIME_LIMIT_MS = 30_000;
export const ENGINE_MEMORY_BYTES = 512 * 1024 * 1024;
/** Keeps a stray Cargo.toml in a home folder from starting a search of the whole disk. */
export const MAX_SEARCHED_FOLDERS = 20_000;
/** These two bound the search of a repository for signs of its targets. */
export const MAX_SURVEYED_FOLDERS = 3000;
export const MAX_SURVEYED_FILES = 400;
