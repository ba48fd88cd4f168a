/** What a reader is likely to import when editing, shipped whether or not a page does. */
export const commonPackages: string[] = `
  bufio bytes cmp container/heap container/list context embed encoding/base64 encoding/csv encoding/hex encoding/json
  errors flag fmt io io/fs iter log log/slog maps math math/big math/bits math/rand math/rand/v2 os path path/filepath
  reflect regexp runtime slices sort strconv strings sync sync/atomic testing testing/internal/testdeps text/tabwriter
  text/template time unicode unicode/utf8`
  .trim()
  .split(/\s+/);
