/** Has the browser ask before the page is left, until the function that this gives is called. */
export function holdPage(isWorthIt = (): boolean => true): () => void {
  const listener = (event: Event): void => {
    if (isWorthIt()) event.preventDefault();
  };
  addEventListener('beforeunload', listener);
  return () => removeEventListener('beforeunload', listener);
}
