import { create } from "zustand";

/** Whether someone has asked to watch the collapse. The request waits here until its section has loaded. */
export const usePlayRequest = create(() => ({ isWaiting: false }));
