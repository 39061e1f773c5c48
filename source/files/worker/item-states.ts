/** How far each item of a list has got. The two threads share an array of these numbers. */
export const itemStates = {
	unclaimed: 0,
	/** Claimed by the main thread. The other three are set by the second thread. */
	kept: 1,
	begun: 2,
	failed: 3,
	done: 4,
} as const;

/** Moves an unclaimed item to a state. Gives false if it has been claimed already. */
export function claimItem(states: Int32Array, index: number, state: number): boolean {
	return Atomics.compareExchange(states, index, itemStates.unclaimed, state) === itemStates.unclaimed;
}
