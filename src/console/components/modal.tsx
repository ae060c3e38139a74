import { useEffect, useId, useState, type ReactNode } from 'react';

/** Close the dialog with `close`, so that the focus returns to the element that opened it. */
export function Modal(props: {
  title: string;
  onClose: () => void;
  children: (close: () => void) => ReactNode;
}): ReactNode {
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null);
  const id = useId();
  useEffect(() => {
    if (dialog && !dialog.open) dialog.showModal();
  }, [dialog]);
  return (
    <dialog ref={setDialog} aria-labelledby={id} onClose={props.onClose}>
      <h2 id={id}>{props.title}</h2>
      {props.children(() => dialog?.close())}
    </dialog>
  );
}
