import './api/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppWindow from './shell/AppWindow.vue'

createApp(AppWindow).use(createPinia()).mount('#app')
