import type { Token } from './lexer';

const END: Token = { kind: 'mark', text: '', start: 0, doc: '', partner: -1 };

/** Thrown when the tokens at the cursor are not a declaration that the parser knows. */
export class SyntaxProblem extends Error {}

/** A position in a file's tokens. The cursor never looks beyond `end`, where the enclosing bracket closes. */
export class Cursor {
  constructor(
    private readonly source: string,
    private readonly tokens: Token[],
    public index = 0,
    private readonly end = tokens.length,
  ) {}

  get isDone(): boolean {
    return this.index >= this.end;
  }

  peek(ahead = 0): Token {
    return (this.index + ahead < this.end && this.tokens[this.index + ahead]) || END;
  }

  is(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  isWord(ahead = 0): boolean {
    return this.peek(ahead).kind === 'word';
  }

  /**
   * The offset just after the token or bracketed group that starts at offset `ahead`. Offsets count from the cursor.
   */
  after(ahead = 0): number {
    const { partner } = this.peek(ahead);
    return partner < 0 ? ahead + 1 : partner - this.index + 1;
  }

  /** Skips one token, or one whole bracketed group. */
  skip(): void {
    this.index += this.after();
  }

  take(text: string): boolean {
    const isThere = this.is(text);
    if (isThere) this.index++;
    return isThere;
  }

  expect(text: string): void {
    if (!this.take(text)) throw new SyntaxProblem();
  }

  word(): string {
    if (!this.isWord()) throw new SyntaxProblem();
    return this.tokens[this.index++]?.text ?? '';
  }

  /** Skips the group that this bracket opens, and returns a cursor for its contents. */
  enter(bracket: string): Cursor {
    const { text, partner } = this.peek();
    if (text !== bracket || partner < 0) throw new SyntaxProblem();
    const inner = new Cursor(this.source, this.tokens, this.index + 1, partner);
    this.skip();
    return inner;
  }

  /** Skips an expression without parsing it, and stops before the first of `stops`. */
  skipTo(...stops: string[]): void {
    while (!this.isDone && !stops.includes(this.peek().text)) {
      if (this.is('{')) this.enter('{');
      else this.skip();
    }
  }

  /**
   * The tokens from `from` up to the cursor, normalised so that spacing, quote style and trailing commas do not matter.
   */
  canonical(from: number): string {
    const texts = this.tokens.slice(from, this.index).map(({ text }) => text.replace(/^"([^"'\n]*)"$/, "'$1'"));
    return texts.filter((text, index) => text !== ',' || !/^[)\]}]$/.test(texts[index + 1] ?? '')).join(' ');
  }

  /**
   * The source from `from` up to the cursor as written, without comments and without the indentation of its first line.
   */
  written(from: number): string {
    const tokens = this.tokens.slice(from, this.index);
    const start = tokens[0]?.start ?? 0;
    const indent = /(?<=^|\n)[ \t]*$/.exec(this.source.slice(Math.max(0, start - 40), start))?.[0].length ?? 0;
    let code = '';
    let position = start;
    for (const token of tokens) {
      const gap = this.source.slice(position, token.start);
      const lastLine = gap.slice(gap.lastIndexOf('\n') + 1);
      code += gap.includes('\n') ? `\n${/^[ \t]*/.exec(lastLine)?.[0].slice(indent)}` : gap && ' ';
      code += token.text;
      position = token.start + token.text.length;
    }
    return code;
  }
}
