/** Has the browser ask before the page is left, until the function that this gives is called. */
export function holdPage(): () => void {
  const listener = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', listener);
  return () => removeEventListener('beforeunload', listener);
}
