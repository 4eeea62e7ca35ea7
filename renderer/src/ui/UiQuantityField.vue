<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import { frequencyParts, isFrequencyUnit } from './frequency-text';
import { shortNumber } from './numbers';
import { isBareNumber, steppedText } from './stepping';
import { textOf } from './typed-source';

/**
 * A labelled number that may be typed with a unit or as an expression. Its owner parses the text.
 * A frequency keeps its own unit beside it. A bare number is in that unit, and reaches the owner with it.
 */
const props = defineProps<{
  label: string;
  /** The name by which expressions refer to it. */
  symbol?: string;
  /** A second line under the label. */
  note?: string;
  /** As stored. */
  source: number | string;
  /** What the source comes to, in `unit`. */
  value?: number;
  unit: string;
  error?: string;
}>();
const emit = defineEmits<{
  /** Every keystroke and step. */
  change: [text: string];
}>();
defineOptions({ inheritAttrs: false });

const id = useId();
const text = ref('');
const isFrequency = computed(() => isFrequencyUnit(props.unit));
const frequencyUnit = ref(isFrequency.value && props.unit !== 'Hz' ? props.unit : 'GHz');
show(props.source);
let textOnEntry = text.value;
let sourceOnEntry = props.source;
let typing = false;

// The owner may tidy what is being typed ("0," to 0); the field must not follow that under the caret.
watch(
  () => [props.source, isFrequency.value && props.unit],
  () => {
    if (!typing) show(props.source);
  },
  { flush: 'pre' },
);

const suffix = computed(() => {
  if (isFrequency.value) return isBareNumber(text.value) || text.value.trim() === '' ? frequencyUnit.value : '';
  if (isBareNumber(text.value)) return props.unit;
  const worth = props.error || props.value === undefined ? '' : `${shortNumber(props.value, 4)} ${props.unit}`;
  return worth.replaceAll(' ', '') === text.value.replaceAll(' ', '') ? '' : worth;
});

function show(source: number | string): void {
  const parts = isFrequency.value ? frequencyParts(String(source), props.unit) : undefined;
  [text.value, frequencyUnit.value] = parts ?? [textOf(source), frequencyUnit.value];
}

/** Once it is typed, a frequency's unit moves out beside the number. */
function tidy(): void {
  if (isFrequency.value && !isBareNumber(text.value)) show(text.value);
}

function change(next: string): void {
  text.value = next;
  typing = true;
  emit('change', isFrequency.value && isBareNumber(next) ? `${next.trim()} ${frequencyUnit.value}` : next);
  queueMicrotask(() => (typing = false));
}

function enter(): void {
  tidy();
  textOnEntry = text.value;
  sourceOnEntry = props.source;
}

/** Goes back to every digit of a number that is shown short. */
function revert(): void {
  change(!isFrequency.value && textOnEntry === textOf(sourceOnEntry) ? String(sourceOnEntry) : textOnEntry);
  text.value = textOnEntry;
}

function step(event: KeyboardEvent, direction: number): void {
  if (props.value === undefined && !(isFrequency.value && isBareNumber(text.value))) return;
  change(steppedText(text.value, props.value ?? 0, direction * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1)));
}
</script>

<template>
  <div class="quantity">
    <label :for="id">
      {{ label }} <i v-if="symbol && symbol !== label && symbol !== label.toLowerCase()" class="muted">{{ symbol }}</i>
      <span v-if="note" class="note muted small">{{ note }}</span>
    </label>
    <div class="entry">
      <label class="box control" :class="{ invalid: error }">
        <input
          :id="id"
          v-bind="$attrs"
          :value="text"
          spellcheck="false"
          autocomplete="off"
          :aria-invalid="Boolean(error)"
          :aria-describedby="error ? `${id}-error` : undefined"
          @input="change(($event.target as HTMLInputElement).value)"
          @focus="enter"
          @blur="tidy"
          @keydown.enter="enter"
          @keydown.esc="revert"
          @keydown.up.prevent="step($event, 1)"
          @keydown.down.prevent="step($event, -1)"
        />
        <span class="muted small">{{ suffix }}</span>
      </label>
      <slot />
    </div>
    <p v-if="error" :id="`${id}-error`" class="error bad small" role="alert">{{ error }}</p>
  </div>
</template>

<style scoped>
.quantity {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 3px 8px;
  align-items: center;
  line-height: 1.2;
  overflow-wrap: anywhere;
}
.note {
  display: block;
}
.entry {
  display: flex;
  gap: 2px;
}
.box {
  display: flex;
  gap: 4px;
  align-items: center;
  width: var(--field-width, 116px);
  white-space: nowrap;
  cursor: text;
}
.box:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
.box.invalid {
  border-color: var(--danger);
  outline-color: var(--danger);
}
input {
  flex: 1;
  width: 0;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  text-overflow: ellipsis;
}
.error {
  grid-column: 1 / -1;
  line-height: 1.35;
}
</style>
