/** Why the page is not on its usual port, and where the kept analyses are. The terminal and the page both say it. */
export function explainOtherPort(usualPort: number, isHeldByBreakscope: boolean): string {
  const holder = isHeldByBreakscope ? 'another version of Breakscope' : 'another program';
  const meanwhile = isHeldByBreakscope ? ` Until then they open at http://127.0.0.1:${usualPort}/.` : '';
  return `The usual port, ${usualPort}, is held by ${holder}. A browser keeps analyses apart for each port, so those kept on ${usualPort} are safe, but are not listed on this one. To get them back, stop ${isHeldByBreakscope ? 'that version' : 'that program'} and start Breakscope again.${meanwhile}`;
}
