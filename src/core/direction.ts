const rightToLeftScripts = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr)$/;

/** `rtl` for a language that is written from right to left. Nothing for any other, or for a malformed tag. */
export function directionOf(lang: string): 'rtl' | undefined {
  try {
    return rightToLeftScripts.test(new Intl.Locale(lang).maximize().script ?? '') ? 'rtl' : undefined;
  } catch {
    return undefined;
  }
}
