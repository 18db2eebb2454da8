export interface GrainSettings {
  firstGrain: number;
  targetGrain: number;
  /** Each collapse divides the grain by this. */
  collapseFactor: number;
}

/** The grain from pass to pass. */
export class Grains {
  grain: number;
  /** How many passes in a row have been repeated at it. */
  repeats = 0;
  private finest: number;
  /** After a leap to the target grain: the first grain that it passed over. */
  private skipped: number | undefined;
  private mayLeap = true;

  constructor(private readonly settings: GrainSettings) {
    this.grain = settings.firstGrain;
    this.finest = settings.targetGrain;
  }

  get isFinest(): boolean {
    return this.grain <= this.finest;
  }

  /** The grain that a collapse would give. */
  get finer(): number {
    return Math.max(this.finest, this.grain / this.settings.collapseFactor);
  }

  /** At the limit of what can be reached the value is not flat, so the same accuracy takes a far finer grain. */
  press(isPressed: boolean): void {
    this.finest = this.settings.targetGrain / (isPressed ? 1000 : 1);
  }

  /** Where neither the lattice nor the look-ahead can move the path, the grains in between would not either. */
  collapse(isStill: boolean): void {
    const leaps = isStill && this.mayLeap;
    this.skipped = leaps ? this.finer : undefined;
    this.grain = leaps ? this.finest : this.finer;
    this.repeats = 0;
  }

  /** An edge that is touched after a leap shows that the leap came too soon. */
  repeat(): void {
    this.repeats++;
    if (this.skipped === undefined) return;
    [this.grain, this.skipped, this.mayLeap] = [this.skipped, undefined, false];
  }
}
