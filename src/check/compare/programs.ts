import { commandsIn } from '../../examples/shell/syntax.ts';

// What is known of the programs that pages call.

/** The system's programs that neither run nor build the page's code. */
export const plainProgram =
  /^(echo|printf|cd|pwd|mkdir|export|true|false|ls|cat|head|tail|wc|grep|find|tree|git|touch|cp|mv|rm|chmod|seq|sort|test|sleep|which|date)$/;

/** Further programs that behave alike on every reader's machine. */
export const commonTool =
  /^(go|gofmt|curl|wget|make|sh|bash|sed|awk|tr|cut|uniq|xargs|tee|diff|od|rev|tac|expr|kill|basename|dirname|base64|\w+sum|jq|nc)$/;

export const looksAtFiles = /^(ls|cat|head|tail|wc|grep|find|tree|git|du|file|diff|stat|pwd)$/;

/** Whether what a command prints depends on the files that lie around. */
export function readsFiles(command: string): boolean {
  return commandsIn(command).some(
    ([name = '', verb = '']) =>
      looksAtFiles.test(name) || (name === 'go' && /^(list|mod|work|test|vet|fmt)$/.test(verb)),
  );
}
