import { useEffect } from 'react';

const nameOf = (element: Element): string =>
  [element.tagName, element.getAttribute('name') ?? element.ariaLabel ?? element.textContent].join();

/**
 * When the focused element is removed, the browser moves the keyboard focus back to the top of the page. This hook
 * focuses the element that replaced it (same tag and name), or else the nearest container that is still on the page.
 */
export function useFocusKeeper(): void {
  useEffect(() => {
    let focusPath: HTMLElement[] = [];
    function rememberFocus(event: FocusEvent): void {
      focusPath = event.composedPath().filter((each) => each instanceof HTMLElement);
    }
    const observer = new MutationObserver(() => {
      const [last] = focusPath;
      if (!last || last.isConnected || document.activeElement !== document.body) return;
      const container = focusPath.find((each) => each.isConnected && each.matches('li, section, main'));
      const matches = [...(container?.querySelectorAll<HTMLElement>(last.tagName) ?? [])].filter(
        (each) => nameOf(each) === nameOf(last),
      );
      const target = matches.length === 1 ? matches[0] : container;
      if (target && target === container) target.tabIndex = -1;
      target?.focus({ preventScroll: true });
    });
    document.addEventListener('focusin', rememberFocus);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      document.removeEventListener('focusin', rememberFocus);
      observer.disconnect();
    };
  }, []);
}
