/** The page's link to the extension. */
import { useEffect, useState } from 'preact/hooks';
import type { Detail, ImageModel, PageCommand, Subject, ToHost, ToPage } from './protocol';

const api = acquireVsCodeApi<Record<string, unknown>>();

/** In milliseconds. */
const PING_INTERVAL = 2500;
const MOST_UNANSWERED = 4;

export function send(message: ToHost): void {
  api.postMessage(message);
}

export function runCommand(command: PageCommand, keys: string[] = [], user?: number): void {
  send({ type: 'command', command, keys, user });
}

/** Listens until the function that it returns is called. */
export function listen(listener: (message: ToPage) => void): () => void {
  const onMessage = (event: MessageEvent<ToPage>): void => listener(event.data);
  window.addEventListener('message', onMessage);
  return () => window.removeEventListener('message', onMessage);
}

/**
 * When VS Code restarts its extensions, as after a crash, it leaves their editors open and cut off,
 * and Save does nothing. Pings are counted, not timed, since the computer may have slept.
 */
export function useIsCutOff(): boolean {
  const [isCutOff, setCutOff] = useState(false);
  useEffect(() => {
    let unanswered = 0;
    const timer = setInterval(() => {
      setCutOff(unanswered++ >= MOST_UNANSWERED);
      send({ type: 'ping' });
    }, PING_INTERVAL);
    const stopListening = listen(({ type }) => type === 'pong' && (unanswered = 0));
    return () => {
      clearInterval(timer);
      stopListening();
    };
  }, []);
  return isCutOff;
}

/** State that outlives the page, which VS Code unloads whenever its tab is hidden. */
export function useKeptState<T>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState((api.getState()?.[name] as T | undefined) ?? initial);
  const keep = (next: T): void => {
    api.setState({ ...api.getState(), [name]: next });
    setValue(next);
  };
  return [value, keep];
}

/** Asks the extension about `subject`, and again whenever the image changes. */
export function useDetail(subject: Subject, image: ImageModel): Detail | undefined {
  const id = JSON.stringify(subject);
  const [answer, setAnswer] = useState<{ id: string; detail: Detail }>();
  useEffect(() => {
    send({ type: 'inspect', subject });
    return listen((message) => {
      if (message.type !== 'detail' || JSON.stringify(message.subject) !== id) return;
      setAnswer({ id, detail: message.detail });
    });
  }, [id, image]);
  return answer?.id === id ? answer.detail : undefined;
}
