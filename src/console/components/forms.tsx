import {
  useId,
  useState,
  type InputHTMLAttributes,
  type ReactNode,
  type SelectHTMLAttributes,
  type TextareaHTMLAttributes,
} from 'react';
import { useAction } from '../api/hooks';
import { Modal } from './modal';
import { useNotify } from './notices';
import { Failure } from './states';

/** A submitted form's values, by field name. */
export interface Values {
  text: (name: string) => string;
  has: (name: string) => boolean;
  /** The values of all fields with this name, split at commas and spaces. */
  list: (name: string) => string[];
}

export interface FormProps {
  submit: string;
  action: (values: Values) => Promise<unknown>;
  /** The notice to show when the action succeeds. */
  done?: string;
  isDangerous?: boolean;
  /** Text that the user must type before the form can be submitted. */
  confirmText?: string;
  onClose?: () => void;
  children?: ReactNode;
}

/** If the action fails, the form keeps its input and shows the error message. */
export function Form({ submit, action, done, isDangerous, confirmText, onClose, children }: FormProps): ReactNode {
  const notify = useNotify();
  const [typed, setTyped] = useState('');
  const { mutate, error, isPending } = useAction(async (form: HTMLFormElement) => {
    const data = new FormData(form);
    await action({
      text: (name) => (data.get(name) as string | null) ?? '',
      has: (name) => data.has(name),
      list: (name) => (data.getAll(name) as string[]).join().match(/[^\s,]+/g) ?? [],
    });
    if (done) notify({ text: done });
    onClose?.();
  });

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!isPending) mutate(event.currentTarget);
      }}
    >
      {children}
      {confirmText && (
        <Field
          label={`Type ${confirmText} to confirm`}
          autoComplete="off"
          onChange={(event) => setTyped(event.target.value)}
        />
      )}
      <Failure error={error} />
      <div className="buttons">
        {onClose && (
          <button type="button" onClick={onClose}>
            Cancel
          </button>
        )}
        <button
          className={isDangerous ? 'primary danger' : 'primary'}
          aria-disabled={isPending}
          disabled={!!confirmText && typed.trim() !== confirmText}
        >
          {submit}
        </button>
      </div>
    </form>
  );
}

/**
 * A button that opens a form in a modal dialog. If `title` starts with `label`, it is also the button's accessible
 * name, so that a screen reader can tell the buttons of different rows apart.
 */
export function DialogButton({
  label,
  title,
  startsOpen = false,
  ...form
}: { label: string; title: string; startsOpen?: boolean } & FormProps): ReactNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  return (
    <>
      <button
        className={form.isDangerous ? 'danger' : undefined}
        aria-label={title.startsWith(label) ? title : undefined}
        onClick={() => setIsOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <Modal title={title} onClose={() => setIsOpen(false)}>
          {(close) => <Form {...form} onClose={close} />}
        </Modal>
      )}
    </>
  );
}

/** For a change that is easy to undo, and so needs no dialog. */
export function ActionButton(props: {
  action: () => Promise<unknown>;
  done?: string;
  label?: string;
  children: ReactNode;
}): ReactNode {
  const notify = useNotify();
  const { mutate, isPending } = useAction(() =>
    props.action().then(
      () => props.done && notify({ text: props.done }),
      (error: Error) => notify({ text: error.message, isFailure: true }),
    ),
  );
  return (
    <button aria-label={props.label} aria-disabled={isPending} onClick={() => isPending || mutate()}>
      {props.children}
    </button>
  );
}

interface Labelled {
  label: string;
  hint?: string;
}

export function Field({ label, hint, ...input }: Labelled & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  const id = useId();
  return (
    <div className={input.type === 'checkbox' ? 'field check' : 'field'}>
      <label htmlFor={id}>{label}</label>
      <input id={id} aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** `options` maps each value to its label. */
export function Select({
  label,
  options,
  ...select
}: { label: string; options: Record<string, string> } & SelectHTMLAttributes<HTMLSelectElement>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} {...select}>
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function TextArea({
  label,
  ...area
}: { label: string } & TextareaHTMLAttributes<HTMLTextAreaElement>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} rows={5} {...area} />
    </div>
  );
}
