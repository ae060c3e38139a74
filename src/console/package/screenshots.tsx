import { useState, type ReactNode } from 'react';
import { Modal } from '../components/modal';
import type { Shown } from './overview';

export function Screenshots({ screenshots }: Pick<Shown['shown'], 'screenshots'>): ReactNode {
  const [index, setIndex] = useState<number | null>(null);
  const current = index === null ? undefined : screenshots[index];
  const step = (by: number): void => setIndex(((index ?? 0) + by + screenshots.length) % screenshots.length);
  return (
    <div className="screenshots">
      {screenshots.map(({ url, description }, place) => (
        <button key={place} onClick={() => setIndex(place)}>
          <img src={url} alt={description || `Screenshot ${place + 1}`} />
        </button>
      ))}
      {current && (
        <Modal title={current.description || 'Screenshot'} onClose={() => setIndex(null)}>
          {(close) => (
            <>
              <img src={current.url} alt="" />
              <div className="buttons">
                {screenshots.length > 1 && (
                  <>
                    <button onClick={() => step(-1)}>Previous</button>
                    <button onClick={() => step(1)}>Next</button>
                  </>
                )}
                <button onClick={close}>Close</button>
              </div>
            </>
          )}
        </Modal>
      )}
    </div>
  );
}
