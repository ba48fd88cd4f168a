import { existsSync, readFileSync } from 'node:fs';
import { userGoEnvFile } from '../../go/host-go.ts';

const goSettings = ['GOPROXY', 'GOSUMDB', 'GONOSUMDB', 'GONOPROXY', 'GOPRIVATE', 'GOINSECURE'];
const proxyVariables = ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY', 'http_proxy', 'https_proxy', 'no_proxy'];
const certificateVariables = ['SSL_CERT_FILE', 'SSL_CERT_DIR', 'GIT_SSL_CAINFO', 'CURL_CA_BUNDLE'];

/** The user's settings that a page with network access inherits, which are only those needed to fetch modules. */
export interface NetworkSettings {
  go: Record<string, string>;
  proxies: Record<string, string>;
  certificates: Record<string, string>;
}

function pick(from: Record<string, string | undefined>, names: string[]): Record<string, string> {
  return Object.fromEntries(names.flatMap((name) => (from[name] ? [[name, from[name]]] : [])));
}

export function networkSettings(goEnv: Record<string, string>): NetworkSettings {
  return {
    go: pick(goEnv, goSettings),
    proxies: pick(process.env, proxyVariables),
    certificates: pick(process.env, certificateVariables),
  };
}

/**
 * Returns each text that would reveal one of the user's settings in output, with the variable's name to show instead.
 */
export function secretsOf({ go, proxies }: NetworkSettings): [text: string, shown: string][] {
  const harmless = /^(direct|off|none|localhost|127\.0\.0\.1|.{0,3})$/;
  return Object.entries({ ...go, ...proxies })
    .filter(([name]) => isSetByUser(name))
    .flatMap(([name, value]) =>
      [value, ...value.split(/[,|]/).flatMap(partsOf)]
        .filter((part) => !harmless.test(part))
        .map((part): [string, string] => [part, `$${name}`]),
    );
}

/** Whether the user has set a variable. Go's defaults are no secret, and a page may show them. */
function isSetByUser(name: string): boolean {
  const file = userGoEnvFile();
  return Boolean(process.env[name]) || (existsSync(file) && `\n${readFileSync(file, 'utf8')}`.includes(`\n${name}=`));
}

function partsOf(item: string): string[] {
  if (!URL.canParse(item)) return [item];
  const { username, password, host } = new URL(item);
  return [item, password, password ? '' : username, host];
}
