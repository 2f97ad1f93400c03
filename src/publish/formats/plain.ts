/** Keeps a user's text from moving a cursor, recolouring a terminal, reversing a line or breaking XML. */
export const sanitise = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');

export const oneLine = (text: string): string => sanitise(text.replace(/[\t\r\n]+/g, ' '));
