// The messages between the page and the server, as package web defines them.
// Go sends an empty list as null.

/**
 * @typedef {{do: string, name?: string, on?: boolean, number?: number, value?: number,
 *   x?: number, y?: number, files?: {name: string, size: number}[]}} Request
 * @typedef {(request: Request, payload?: Blob[]) => void} Send
 * @typedef {Uint8Array<ArrayBuffer>} Bytes
 *
 * @typedef {{name: string, title: string, about: string, machine: string, world: string}} Example
 * @typedef {{examples: Example[], maxDropSize: number, given: string}} Hello
 * @typedef {{kind: string, name?: string, example?: string, watched?: boolean, fixed?: any}} Opened
 *
 * @typedef {object} View What is shown of an open file.
 * @property {HTMLElement} element
 * @property {HTMLElement[]} [tools] controls for the page's header
 * @property {[string, string][]} [keys] for the help
 * @property {(state: any, payload: Bytes) => void} [hear] gets every frame at once
 * @property {(state: any, payload: Bytes) => void} [draw] gets the latest frame
 * @property {(event: KeyboardEvent) => boolean} [key] reports whether it has used a key
 * @property {() => void} [release] lets go of all keys and falls silent
 *
 * @typedef {{severity: string, code: string, place?: string, message: string, remedy?: string}} Finding
 * @typedef {{id: string, name: string, scope?: string, type: string, value: string,
 *   foldable?: boolean, parts?: TreeNode[] | null}} TreeNode
 *
 * @typedef {{x: number, y: number}} Point In millimetres, with y upwards.
 * @typedef {{x: number, y: number, heading: number}} Pose
 * @typedef {{points: Point[] | null, radius?: number, filled?: boolean}} Shape
 * @typedef {{name: string, outline: Shape, wheelDiameter: number, track: number}} Design
 * @typedef {{width: number, height: number, floor: string, solids: Shape[] | null, lamps: Point[] | null,
 *   zones: {name: string, shape: Shape}[] | null, robots: Design[]}} Arena
 * @typedef {{port: number, kind: string, shape: Shape, value: number}} Reading
 * @typedef {{pose: Pose, readings: Reading[] | null, trail: number, progress: string}} Robot
 *
 * @typedef {{name: string, text: string[], breakable?: number[] | null, listing?: boolean}} Source
 * @typedef {{file: string, line: number, message: string}} Problem
 * @typedef {{sources: Source[], problems: Problem[] | null, worlds: string[], world: string,
 *   arena: Arena | null, bricks: [string, string][] | null, focus: number}} Bench
 *
 * @typedef {{function: string, file: string, line: number, listingLine: number}} Place
 * @typedef {{id: number, name: string, state: string, detail: string, selected: boolean, stack: Place[] | null}} Task
 * @typedef {{name: string, holder: string, waiting: string[] | null}} Mutex
 * @typedef {{at: Place | null, fault: string, tasks: Task[] | null, mutexes: Mutex[] | null,
 *   variables: TreeNode[] | null, poolUsed: number, poolSize: number}} DebugState
 *
 * @typedef {{angle: number, count: number, power: number}} Motor
 * @typedef {{kind: string, fed: boolean, setting: string, reading: string}} Sensor
 * @typedef {{at: number, volume: number, frequency: number, duration: number, rate: number, samples: string | null}} Audio
 *
 * @typedef {object} BrickFrame Its payload is 32-bit floats: the rows of the plot, then each trail.
 * @property {number} now
 * @property {number} first
 * @property {number} last
 * @property {number} speed 0 is flat out
 * @property {boolean} playing
 * @property {string} status
 * @property {string} screen
 * @property {string} screenText
 * @property {Motor[]} motors
 * @property {Sensor[]} sensors
 * @property {{name: string, size: number}[] | null} files
 * @property {Audio[] | null} audio
 * @property {Robot[] | null} robots
 * @property {boolean} moved the robot starts where the user has put it
 * @property {number} plotRows
 * @property {DebugState | null} debug null if it is as in the frame before
 * @property {{file: string, line: number}[] | null} breakpoints
 * @property {{place: string, message: string}[] | null} warnings
 */

export {};
