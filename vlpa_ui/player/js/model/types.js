// The shapes that Python sends (see payload.py), after `unpack`.

/**
 * @typedef {object} Scene What stays put while a run plays.
 * @property {string} key
 * @property {string[]} names
 * @property {Float32Array} xy
 * @property {Float32Array} radii
 * @property {Uint16Array} edges Pairs of nodes.
 * @property {Uint8Array} widths One for each edge, from 1 to 4.
 * @property {string} noun What one disc stands for.
 */

/**
 * @typedef {object} Pies Node i's slices are start[i] to start[i + 1], by rising label.
 * @property {Int32Array} start
 * @property {Int32Array} label
 * @property {Float32Array} mass
 * @property {Int32Array} lead
 */

/**
 * @typedef {object} Labels The first `glyphs.length` survive; the others are drawn muted.
 * @property {string[]} names
 * @property {string[]} colors
 * @property {string[]} glyphs
 */

/** @typedef {Labels & {of: Int16Array}} Groups Known groups; -1 marks a node without one. */

/**
 * @typedef {object} Round
 * @property {number} first
 * @property {number} last
 * @property {string} name
 * @property {boolean} stochastic
 */

/**
 * @typedef {object} SweepFacts
 * @property {number} q
 * @property {number} qv
 * @property {number} dE
 * @property {number} communities
 * @property {boolean} stochastic
 * @property {number} pace Milliseconds at normal speed.
 * @property {string} caption
 */

/**
 * @typedef {object} Stream
 * @property {number[]} labels One for each band; -1 gathers all the others.
 * @property {Float32Array} shares Frames × bands.
 */

/**
 * @typedef {object} RunData
 * @property {string} key
 * @property {string} settings
 * @property {number | null} optimum
 * @property {SweepFacts[]} sweeps
 * @property {Round[]} rounds
 * @property {number[]} kept The sweep of each frame.
 * @property {Labels} labels
 * @property {number[]} sizes Of the final communities that are drawn.
 * @property {Stream} stream
 * @property {Uint16Array} counts Frames × nodes.
 * @property {Int32Array} sliceLabels
 * @property {Uint16Array} sliceMasses In thousandths.
 * @property {Int32Array} leads Frames × nodes.
 * @property {Int16Array | null} turns Frames × nodes; -1 where a node had none.
 */

/**
 * @typedef {object} PlayerData
 * @property {string} title
 * @property {string} size
 * @property {string} notice
 * @property {string} graph Changes only with the graph.
 * @property {"explore" | "lesson" | "replay"} place
 * @property {Scene} scene
 * @property {Groups | null} groups
 * @property {RunData} run
 */

/**
 * @typedef {object} Component What Streamlit hands to a component's function.
 * @property {[any]} data
 * @property {ShadowRoot | HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

export {};
