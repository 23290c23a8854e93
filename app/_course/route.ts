/** What Next hands to a page or a layout under these dynamic segments. */
export interface Route<Segment extends string = never> {
  params: Promise<Record<Segment, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}
