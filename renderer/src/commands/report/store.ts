import type { DesignFile } from '@core/doors/design';
import { kindOf } from '@core/doors/files';
import {
  reportFile,
  reportHtml,
  reportOf,
  SECTIONS,
  USUAL_SECTIONS,
  type Chapter,
  type SectionId,
} from '@core/doors/report';
import { refDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { attempt } from '../../services/faults';
import { runJob } from '../../services/solver';
import { useDocuments, type OpenDesign } from '../../stores/documents';
import { useAppMemory } from '../../stores/memory';
import { useNavigation } from '../../stores/navigation';
import { messageOf } from '../../stores/notices';
import { usePaper } from '../../stores/paper';
import { solvedComponents } from '../../stores/solved-components';

export type ReportType = 'pdf' | 'html' | 'xlsx' | 'csv';

/** A chapter, and the sections that have been asked of it so far. */
interface Made {
  readonly chapter: Chapter;
  readonly sections: readonly SectionId[];
}

/** Waits so long, in ms, for the next keystroke in the title or a design's notes. */
const SETTLING = 250;

/** The name under which a tab remembers whether it is in the report. */
const IN_REPORT = 'in report';

/** The report of the chosen tabs. Sections are made only while its page is on show, and each only once. */
export const useReport = defineStore('report', () => {
  const documents = useDocuments();
  const navigation = useNavigation();
  const typedTitle = useAppMemory('report title', '');
  const paper = usePaper();
  const chosen = useAppMemory<SectionId[]>('report sections', [...USUAL_SECTIONS]);
  const made = shallowRef<ReadonlyMap<DesignFile, Made>>(new Map());
  const failure = ref<string>();
  const saving = ref<ReportType>();
  const running = new Map<DesignFile, { readonly sections: readonly SectionId[]; readonly job: AbortController }>();

  const tickOf = ({ memory }: OpenDesign): boolean | undefined => memory?.[IN_REPORT] as boolean | undefined;
  /** A tab that has been neither ticked nor cleared is in the report while it is the active one. */
  const includes = (design: OpenDesign): boolean => tickOf(design) ?? design.id === documents.activeId;
  /** A title lasts as long as any tab of its report, so that it never heads the next piece of work. */
  const isBegun = computed(() => documents.all.some((design) => tickOf(design) !== undefined));
  const title = computed({
    get: () => (isBegun.value ? typedTitle.value : ''),
    set(text) {
      begin();
      typedTitle.value = text;
    },
  });
  const settledTitle = refDebounced(title, SETTLING);

  /** Once the user has spoken, the tab on show stays in the report. */
  function begin(): void {
    if (!isBegun.value) typedTitle.value = '';
    const { active } = documents;
    if (active && tickOf(active) === undefined) documents.remember(active.id, IN_REPORT, true);
  }

  const files = computed(() => documents.all.filter(includes).map(({ history }) => history.present));
  /** The sections that one of the chosen designs can have. */
  const offered = computed(() => {
    const own = files.value.flatMap((file) => attempt(() => kindOf(file).sections(file)).value ?? []);
    return SECTIONS.filter((section) => own.includes(section) || section === 'notes' || section === 'method');
  });
  const sections = computed(() => offered.value.filter((section) => chosen.value.includes(section)));
  const missingFrom = (file: DesignFile): SectionId[] =>
    sections.value.filter((section) => !made.value.get(file)?.sections.includes(section));
  const waiting = computed(() => files.value.filter((file) => !made.value.has(file) || missingFrom(file).length > 0));

  /** Undefined unless every chapter is of its design as it is now. */
  const report = computed(() => {
    if (files.value.length === 0 || waiting.value.length > 0 || title.value !== settledTitle.value) return undefined;
    const chapters = files.value.flatMap((file) => made.value.get(file)?.chapter ?? []);
    const cut = (chapter: Chapter): Chapter => ({
      ...chapter,
      parts: sections.value.flatMap((wanted) => chapter.parts.find(({ section }) => section === wanted) ?? []),
    });
    return reportOf(chapters.map(cut), title.value);
  });
  const html = computed(() => report.value && reportHtml(report.value));
  const state = computed(() =>
    report.value ? 'current' : failure.value || files.value.length === 0 ? 'invalid' : 'solving',
  );

  async function make(file: DesignFile): Promise<void> {
    const [missing, job] = [missingFrom(file), new AbortController()];
    running.set(file, { sections: missing, job });
    try {
      const input = { file, sections: missing, solved: solvedComponents.get(file) };
      const chapter = await runJob('reportChapter', input, { signal: job.signal, priority: 'background' });
      const before = made.value.get(file);
      const kept = [...made.value].filter(([old]) => documents.all.some(({ history }) => history.present === old));
      made.value = new Map(kept).set(file, {
        chapter: { ...chapter, parts: [...(before?.chapter.parts ?? []), ...chapter.parts] },
        sections: [...(before?.sections ?? []), ...missing],
      });
    } catch (error) {
      if (!job.signal.aborted) failure.value = messageOf(error);
    } finally {
      if (running.get(file)?.job === job) running.delete(file);
    }
  }

  const wanted = computed(() => (navigation.page === 'report' ? waiting.value : []));
  function catchUp(): void {
    for (const [file, { sections: asked, job }] of running) {
      if (wanted.value.includes(file) && asked.every((section) => sections.value.includes(section))) continue;
      job.abort();
      running.delete(file);
    }
    if (!failure.value) for (const file of wanted.value) if (!running.has(file)) void make(file);
  }
  function retry(): void {
    failure.value = undefined;
    catchUp();
  }
  watch([files, sections], () => (failure.value = undefined));
  let known = new Set<DesignFile>();
  watch(
    wanted,
    (now, before, onCleanup) => {
      // Typing in a design's notes replaces its file. Ticking a design or a section does not.
      const isEdited = now.some((file) => !known.has(file));
      known = new Set(documents.all.map(({ history }) => history.present));
      const timer = setTimeout(catchUp, isEdited && before ? SETTLING : 0);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );

  function include(id: number, isIncluded: boolean): void {
    begin();
    documents.remember(id, IN_REPORT, isIncluded);
  }

  function choose(section: SectionId, isChosen: boolean): void {
    chosen.value = [...chosen.value.filter((other) => other !== section), ...(isChosen ? [section] : [])];
  }

  async function save(type: ReportType): Promise<void> {
    const [current, page] = [report.value, html.value];
    if (!current || !page)
      throw new Error(files.value.length > 0 ? 'the report is not ready yet.' : 'no design is chosen.');
    if (saving.value) return;
    saving.value = type;
    try {
      const content = await (type === 'pdf'
        ? window.telegrapher.printPdf(page, paper.value)
        : reportFile(current, type));
      await window.telegrapher.exportFile(`${current.title.slice(0, 80)}.${type}`, content);
    } finally {
      saving.value = undefined;
    }
  }

  return {
    title,
    paper,
    offered,
    sections,
    includes,
    files,
    waiting,
    report,
    html,
    state,
    failure,
    saving,
    include,
    choose,
    retry,
    save,
  };
});
