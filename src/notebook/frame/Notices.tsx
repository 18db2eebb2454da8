import { dismiss, useNotices } from "../state/notices.ts";

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" role="alert">
      {notices.map(({ topic, message, actions = [] }) => (
        <div className="notice" key={topic}>
          <p>{message}</p>
          <div className="row">
            {actions.map(({ label, run }) => (
              <button key={label} onClick={run}>
                {label}
              </button>
            ))}
            <button onClick={() => dismiss(topic)}>Dismiss</button>
          </div>
        </div>
      ))}
    </div>
  );
}
