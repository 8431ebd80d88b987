namespace Gangway {
  /** The ticked rows of a folder. A site shows only some rows, so "all" can't be a list of them. */
  export class RowSelection {
    isAll = false;
    /** The ticked rows or, after Select all, the unticked ones. */
    readonly exceptions = new Set<string>();
    /** Where a Shift-click's range begins. */
    rangeStart?: string;
    /** The row whose box has the focus, or had it when the site replaced the row. */
    focused?: string;

    get isEmpty(): boolean {
      return !this.isAll && this.exceptions.size === 0;
    }

    get isWhole(): boolean {
      return this.isAll && this.exceptions.size === 0;
    }

    has(path: string): boolean {
      return this.exceptions.has(path) !== this.isAll;
    }

    set(path: string, isTicked: boolean): void {
      if (isTicked === this.isAll) {
        this.exceptions.delete(path);
      } else {
        this.exceptions.add(path);
      }
    }

    setAll(isTicked: boolean): void {
      this.isAll = isTicked;
      this.exceptions.clear();
    }
  }
}
