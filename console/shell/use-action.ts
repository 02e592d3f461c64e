import { useRef, useState } from 'preact/hooks';
import { failure } from './session.ts';

export interface Action {
  busy: boolean;
  error: string | null;
  /** Does nothing while the last call is under way, so a double click sends one request. */
  run(work: () => Promise<unknown>): void;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false, error: null });
  const underWay = useRef(false);
  const finish = (error: string | null) => {
    underWay.current = false;
    setState({ busy: false, error });
  };
  return {
    ...state,
    run(work) {
      if (underWay.current) return;
      underWay.current = true;
      setState({ busy: true, error: null });
      work().then(
        () => finish(null),
        (error: unknown) => finish(failure(error)),
      );
    },
  };
}
