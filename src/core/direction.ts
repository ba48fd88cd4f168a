const rightToLeftScripts = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr)$/;

/** Returns `rtl` for a language that is written from right to left, and undefined for any other or a malformed tag. */
export function directionOf(lang: string): 'rtl' | undefined {
  try {
    return rightToLeftScripts.test(new Intl.Locale(lang).maximize().script ?? '') ? 'rtl' : undefined;
  } catch {
    return undefined;
  }
}
