import {
  keyOf,
  listedFindings,
  savedScanOf,
  scannedNets,
  scanSourceOf,
  solveInBatches,
  unsolvedWarnings,
  withScan,
  withScanResult,
  chosenAmong,
  type Artwork,
  type NetEntry,
  type ScanPlan,
  type ScanSource,
  type SolvedCut,
  type SolvedCuts,
  type Stackup,
} from '@core/doors/board';
import { InputError, unlessBadInput, type DesignFile } from '@core/doors/design';
import type { BoardContent } from '@shell/bridge';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { runJob } from '../../../services/solver';
import { useDocuments } from '../../../stores/documents';
import { useLiveJob } from '../../../stores/live-job';
import { messageOf } from '../../../stores/notices';
import { changeStackup } from '../editing';
import { useBoardFile } from './board-file';

/** The least time between two showings of partial results, in ms. */
const SHOW_EVERY = 150;

interface Request {
  readonly tab: number;
  /** The design without its last result, as JSON. */
  readonly text: string;
  readonly content: BoardContent;
}

interface Progress {
  readonly request: Request;
  readonly plan: ScanPlan;
  readonly solved: SolvedCuts;
  readonly share: number;
}

function inputText(file: DesignFile): string {
  const scan = unlessBadInput(file.scan, () => ({ ...scanSourceOf(file), board: undefined, result: undefined }));
  return JSON.stringify({ ...file, name: undefined, notes: undefined, scan });
}

/** The scan of the active design's board. The last one is kept while other tabs are in sight. */
export const useScan = defineStore('scan', () => {
  const documents = useDocuments();
  const board = useBoardFile();
  const isShown = ref(false);
  const request = shallowRef<Request>();
  const read = shallowRef<{ request: Request; artwork?: Artwork; otherStackup?: Stackup }>();
  const progress = shallowRef<Progress>();
  let known = { stack: '', cuts: new Map<string, SolvedCut | null | undefined>() };
  const isActive = (asked?: Request): boolean => asked?.tab === documents.activeId && board.link?.content !== undefined;

  watch(
    () => [isShown.value, documents.file, board.link?.content] as const,
    ([shown, file, content]) => {
      if (!shown || !file?.stackup || !content) return;
      const [tab, text, last] = [documents.activeId, inputText(file), request.value];
      if (last?.tab !== tab || last.text !== text || last.content.stamp !== content.stamp)
        request.value = { tab, text, content };
    },
  );

  function planned(asked: Request, signal: AbortSignal): Promise<ScanPlan> {
    const { board: bytes, project, stamp } = asked.content;
    const before = read.value;
    const input = {
      file: JSON.parse(asked.text),
      files: { board: bytes, project },
      wantsArtwork: before?.request.content.stamp !== stamp,
    };
    return runJob('planScan', input, {
      signal,
      priority: 'background',
      onPartial({ artwork = before?.artwork, otherStackup }) {
        read.value = { request: asked, artwork, otherStackup };
        // A stackup that was the board's own follows it, when that is what KiCad has changed.
        const wasAlike =
          before?.request.tab === asked.tab && before.request.text === asked.text && !before.otherStackup;
        if (wasAlike && isActive(asked)) takeBoardStackup();
      },
    });
  }

  async function scan(asked: Request, signal: AbortSignal): Promise<void> {
    const plan = await planned(asked, signal);
    const { stack, cuts } = plan;
    if (known.stack !== JSON.stringify(stack)) known = { stack: JSON.stringify(stack), cuts: new Map() };
    const [keys, cache] = [cuts.map(keyOf), known.cuts];
    let shownAt = 0;
    const show = (solved: SolvedCuts, share: number): void => {
      if (signal.aborted || (share < 1 && Date.now() - shownAt < SHOW_EVERY)) return;
      shownAt = Date.now();
      solved.forEach((result, number) => cache.set(keys[number], result));
      progress.value = { request: asked, plan, solved: [...solved], share };
    };
    const early = keys.map((key) => cache.get(key));
    show(early, 0);
    const solve = (batch: ScanPlan['cuts']): Promise<(SolvedCut | null)[]> =>
      runJob('solveCuts', { stack, cuts: batch }, { signal, priority: 'background' });
    show(await solveInBatches(cuts, early, solve, show), 1);
  }

  const outcome = useLiveJob(() => request.value, scan, { patience: () => 0 });
  const ended = computed(() =>
    isActive(request.value) && outcome.value?.input === request.value ? outcome.value : undefined,
  );
  const fault = computed(() => {
    if (!ended.value || !('error' in ended.value)) return undefined;
    const { error } = ended.value;
    return error instanceof InputError ? error : new InputError('', messageOf(error));
  });
  const live = computed(() => (isActive(progress.value?.request) ? progress.value : undefined));
  const saved = computed(() => (!live.value && documents.file ? savedScanOf(documents.file) : undefined));

  const state = computed(() => {
    if (fault.value || board.link?.fault) return 'invalid';
    if (board.name === undefined || (board.link && !board.link.file)) return 'idle';
    return ended.value ? 'current' : 'solving';
  });
  /** Whether what is shown was found for another stackup, other settings or an earlier board. */
  const isStale = computed(() => (live.value ? live.value.request !== request.value : saved.value?.isStale === true));
  const nets = computed(() =>
    live.value ? scannedNets(live.value.plan, live.value.solved) : (saved.value?.nets ?? []),
  );
  const findings = computed(() => listedFindings(nets.value));
  const warnings = computed(() => {
    if (!live.value) return saved.value?.warnings ?? [];
    return [...live.value.plan.warnings, ...unsolvedWarnings(live.value.plan, live.value.solved)];
  });
  const artwork = computed(() => (isActive(read.value?.request) ? read.value?.artwork : undefined));
  const otherStackup = computed(() => (isActive(read.value?.request) ? read.value?.otherStackup : undefined));
  const source = computed((): ScanSource =>
    unlessBadInput({}, () => (documents.file ? scanSourceOf(documents.file) : {})),
  );

  /** Every net that has a track, and the names of those that are to be scanned. */
  const entries = computed((): readonly NetEntry[] => live.value?.plan.entries ?? nets.value);
  const chosen = computed(() => new Set(chosenAmong(entries.value, source.value.nets).map(({ name }) => name)));

  /** The chosen nets, with some added or taken away. */
  function withChoice(names: readonly string[], isChosen: boolean): string[] {
    const changed = new Set(names);
    return entries.value
      .map(({ name }) => name)
      .filter((name) => (changed.has(name) ? isChosen : chosen.value.has(name)));
  }

  function keepResult(): void {
    const [done, { name }] = [ended.value, board];
    if (!done || !('output' in done) || name === undefined) return;
    documents.amend((file) =>
      inputText(file) === done.input.text ? withScanResult(file, name, nets.value, warnings.value) : file,
    );
  }
  watch(ended, keepResult, { flush: 'post' });

  function change(patch: ScanSource, gesture?: string): void {
    documents.edit((file) => withScan({ ...file, scan: source.value }, patch), gesture && `scan ${gesture}`);
  }

  function takeBoardStackup(): void {
    const { layers, assumed } = otherStackup.value ?? {};
    if (layers) changeStackup((stackup) => ({ ...stackup, layers, assumed, basedOn: undefined, track: undefined }));
  }

  return {
    isShown,
    state,
    isStale,
    fault,
    live,
    artwork,
    otherStackup,
    source,
    entries,
    chosen,
    withChoice,
    nets,
    findings,
    warnings,
    change,
    takeBoardStackup,
  };
});
